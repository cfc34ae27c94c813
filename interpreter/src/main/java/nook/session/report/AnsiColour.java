package nook.session.report;

/** The colours of an error's text. They are basic ones, which every theme makes readable. */
enum AnsiColour {
  PLAIN,
  ANSI;

  String alarm(String text) {
    return paint("1;31", text);
  }

  String advice(String text) {
    return paint("1;32", text);
  }

  String place(String text) {
    return paint("36", text);
  }

  private String paint(String colour, String text) {
    return this == PLAIN ? text : "\033[" + colour + "m" + text + "\033[0m";
  }
}
