/**
 * Fetches artifacts with Maven's own resolver, so that {@code settings.xml} and the local
 * repository mean what they do to {@code mvn}. Nothing here loads before a {@code maven:} import.
 */
package nook.library.maven;
