/**
 * Calls Java: {@code java:} and {@code maven:} imports, and jars.
 *
 * <p>A session has one {@link nook.library.java.ClassPath}, which sees the JDK and what was
 * imported, and none of Nook's own libraries. A call goes from a value's member to {@code
 * Overloads}, which picks a method by {@code ArgumentFit}; {@code ToJava} converts the arguments,
 * and {@code JavaBridge} makes the call and converts what comes back or is thrown. {@code
 * CallbackTurns} keeps blocks that Java calls from running at once. Start-up loads only {@code
 * JavaModules} and {@code JavaFunctions}.
 */
package nook.library.java;
