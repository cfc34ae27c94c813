/**
 * JSON text (RFC 8259), for every layer above. It knows nothing of Nook.
 *
 * <p>{@link nook.json.JsonParser} reads without recursion, so depth is limited only by memory, and
 * has a {@link nook.json.JsonBuilder} make the values. {@link nook.json.JsonTree} is the builder of
 * plain maps and lists. {@link nook.json.JsonOutput} collects text that is being written.
 */
package nook.json;
