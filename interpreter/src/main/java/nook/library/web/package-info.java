/**
 * The HTTP client behind {@code fetch} and behind every reader that is given an address. It moves
 * bytes and leaves making text of them to its callers.
 *
 * <p>Apache HttpClient holds the connections. Addresses, redirects and the choice of a proxy are
 * settled here, since they decide who is sent the user's secrets.
 */
package nook.library.web;
