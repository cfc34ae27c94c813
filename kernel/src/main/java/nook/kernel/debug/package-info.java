/**
 * The Debug Adapter Protocol inside {@code debug_request}, with Jupyter's additions to it. Nothing
 * here is loaded before the first such request.
 */
package nook.kernel.debug;
