package nook.kernel;

import nook.kernel.wire.Log;

/** Takes SIGINT, which would otherwise end the JVM and the user's variables with it. */
final class Signals {
  private Signals() {}

  static void onInterrupt(Runnable action) {
    try {
      sun.misc.Signal.handle(new sun.misc.Signal("INT"), signal -> action.run());
    } catch (IllegalArgumentException | LinkageError e) {
      Log.line("this Java cannot catch SIGINT, so that signal will end the kernel");
    }
  }
}
