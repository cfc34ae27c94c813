/**
 * Scopes and roots, the shapes (hidden classes) that lay them out, and the inline caches that read
 * and write them.
 */
package nook.runtime.scope;
