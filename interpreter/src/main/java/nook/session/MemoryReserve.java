package nook.session;

import nook.syntax.Lexer;
import nook.syntax.Token;

/**
 * Memory that is held back for when the heap runs out, so that the error can be reported and the
 * user can still run {@code big = null}.
 *
 * <p>It is spent in steps, because the first thing that a user does is to try the same cell again.
 * No cell may use up the last step.
 */
final class MemoryReserve {
  private static final int PIECES = 4;

  /** Just under a megabyte: where a small heap is made of regions, a piece frees a whole one. */
  private static final int PIECE_BYTES = (1 << 20) - 64;

  private static final long ROOM_TO_REFILL = 8L * PIECES * PIECE_BYTES;

  private final byte[][] pieces = new byte[PIECES][];
  private int held;

  /** Takes back what was spent, if there is ample room. */
  void refill() {
    if (held == PIECES) {
      return;
    }
    Runtime heap = Runtime.getRuntime();
    long room = heap.maxMemory() - heap.totalMemory() + heap.freeMemory();
    // Young space counts as free even when nothing more can be kept, hence the share of the heap.
    if (room < Math.max(Math.min(ROOM_TO_REFILL, heap.maxMemory() / 2), heap.maxMemory() / 5)) {
      return;
    }
    try {
      for (; held < PIECES; held++) {
        pieces[held] = new byte[PIECE_BYTES];
      }
    } catch (OutOfMemoryError e) {
      spend();
    }
  }

  /**
   * Makes sure that something is held while a cell runs, unless the cell is of the kind that frees
   * a variable.
   *
   * @throws OutOfMemoryError if there is no room even for that
   */
  void keepFrom(String code) {
    if (held == 0 && !isModest(code)) {
      pieces[0] = new byte[PIECE_BYTES];
      held = 1;
    }
  }

  /** Whether code has no loop, call or operator, and so can keep hardly more than its own text. */
  private static boolean isModest(String code) {
    for (Token token : Lexer.tokens(code)) {
      switch (token.kind()) {
        case NAME, THIS, DOT, NULL, NUMBER, STRING, ASSIGN, UPDATE -> {}
        case OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE, SEMICOLON, COMMENT, END -> {}
        default -> {
          return false;
        }
      }
    }
    return true;
  }

  /** Gives up half of what is left. It allocates nothing. */
  @SuppressWarnings("NullAway") // Only the first `held` pieces are ever in use.
  void spend() {
    for (int keep = held / 2; held > keep; held--) {
      pieces[held - 1] = null;
    }
  }
}
