package nook.ir;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import nook.runtime.scope.Root;
import org.jspecify.annotations.Nullable;

/** What the tree-walker has seen one call run. It keeps none of that alive. */
public final class CallProfile {
  /** How many blocks a call remembers. */
  private static final int MOST = 4;

  /** Whether it has run anything but the library's block of the call's name. */
  public boolean foreign;

  /** Whether it has run anything but a closure that takes the arguments as they are. */
  public boolean indirect;

  /** Whether it has run anything but the {@link #codes}. */
  public boolean others;

  private final List<WeakReference<Code>> codes = new ArrayList<>();

  /** Notes the callee of a call that is written in {@code root}. */
  public void note(Expr.Call call, @Nullable Object callee, Root root) {
    if (callee instanceof Closure closure) {
      foreign = true;
      indirect |= !(call.isPlain() && closure.takes(call.count()));
      remember(closure.code);
    } else {
      foreign = foreign || callee != root.library(call.spelling);
      indirect = true;
      others = true;
    }
  }

  private void remember(Code code) {
    int free = codes.size();
    for (int i = 0; i < codes.size(); i++) {
      Code known = codes.get(i).get();
      if (known == code) {
        return;
      }
      free = known == null ? i : free;
    }
    if (free < codes.size()) {
      codes.set(free, new WeakReference<>(code));
    } else if (free < MOST) {
      codes.add(new WeakReference<>(code));
    } else {
      others = true;
    }
  }

  /** The code of the first few closures that it has run. */
  public List<Code> codes() {
    List<Code> living = new ArrayList<>();
    for (WeakReference<Code> reference : codes) {
      Code code = reference.get();
      if (code != null) {
        living.add(code);
      }
    }
    return living;
  }
}
