/**
 * The {@code nook} command.
 *
 * <p>{@link nook.cli.Main} starts a kernel or a script directly, since those are timed from launch,
 * and hands every other command line to picocli.
 *
 * <p>The JVM's options and its class-data archive must be chosen before there is a JVM. That is the
 * work of the Python launcher in {@code install/python}, which both ways of installing use.
 */
package nook.cli;
