/**
 * The one door to the language: a {@link nook.session.Session} holds a root, runs cells and files
 * in it, and loads their modules.
 *
 * <p>Output, input and display go through a {@link nook.runtime.Host}, so the kernel, the command
 * line and the tests run the same code. Nothing that Nook code causes is thrown out of a session:
 * it comes back as an {@link nook.session.Outcome}.
 */
package nook.session;
