package nook.notebook.checkpoint;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import nook.runtime.value.Gap;
import org.jspecify.annotations.Nullable;

/**
 * One name of a root, or the session's loaded modules.
 *
 * @param key the name, or {@link #MODULES}
 * @param rank of the names that share an object, the one with the lowest rank has it in its bytes
 * @param needs the keys of those whose objects its bytes refer to
 * @param alive what each of its gaps stands for, in the kernel that saved it
 */
record SavedName(
    Object key,
    boolean hidden,
    @Nullable String doc,
    long rank,
    List<Object> needs,
    Blob blob,
    Map<Gap, Object> alive) {
  static final Object MODULES = new Object();

  boolean sameValue(@Nullable SavedName other) {
    return other != null && blob.sameAs(other.blob) && needs.equals(other.needs);
  }

  boolean sameAs(@Nullable SavedName other) {
    return other != null
        && sameValue(other)
        && hidden == other.hidden
        && Objects.equals(doc, other.doc);
  }

  SavedName with(Blob other) {
    return new SavedName(key, hidden, doc, rank, needs, other, alive);
  }
}
