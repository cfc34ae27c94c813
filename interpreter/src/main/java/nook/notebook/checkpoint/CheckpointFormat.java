package nook.notebook.checkpoint;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import nook.notebook.checkpoint.Blob.Part;
import nook.notebook.saved.ByteSink;
import nook.notebook.saved.ByteSource;
import nook.notebook.saved.Unreadable;
import nook.notebook.saved.ValueReader;
import nook.notebook.saved.ValueWriter;
import nook.runtime.Secrets;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Root;
import nook.runtime.value.Gap;

/** The content of a checkpoint's file, and of the index that it leads to. */
final class CheckpointFormat {
  /** No blob is larger. */
  static final int MOST_BYTES = 1_000_000_000;

  /**
   * What is in the file itself.
   *
   * @param parts every part that the checkpoint needs, so that the others can be deleted
   */
  record Head(Checkpoint.Row row, Set<Long> parts, Blob index) {}

  private CheckpointFormat() {}

  static byte[] encode(Head head) {
    ByteSink out = new ByteSink(MOST_BYTES);
    out.number(head.row.id());
    out.signed(head.row.time());
    out.text(head.row.cell());
    out.texts(head.row.names());
    out.number(head.parts.size());
    for (long part : head.parts) {
      out.fixed(part);
    }
    write(head.index, out);
    return out.toArray();
  }

  static Head head(ByteSource in) {
    Checkpoint.Row row = new Checkpoint.Row(in.number(), in.signed(), in.text(), in.texts());
    Set<Long> parts = new HashSet<>();
    for (int left = in.count(); left > 0; left--) {
      parts.add(in.fixed());
    }
    Head head = new Head(row, parts, blob(in));
    in.finish();
    return head;
  }

  /** The index of a state whose large blobs have their parts. */
  static byte[] index(RootState state, Root root, Secrets secrets) {
    ByteSink out = new ByteSink(MOST_BYTES);
    out.flag(state.frozen());
    Long seed = state.seed();
    out.flag(seed != null);
    if (seed != null) {
      out.fixed(seed);
    }
    out.number(state.names().size());
    for (SavedName name : state.names().values()) {
      write(name.key(), out);
      out.flag(name.hidden());
      out.optionalText(name.doc());
      out.number(name.rank());
      out.number(name.needs().size());
      for (Object needed : name.needs()) {
        write(needed, out);
      }
      write(name.blob(), out);
    }
    out.bytes(plain(state.graph(), root, secrets));
    return out.toArray();
  }

  /** The bytes of plain data. Any thread may call this. */
  static byte[] plain(Object data, Root root, Secrets secrets) {
    ValueWriter.Client client =
        new ValueWriter.Client() {
          @Override
          public Gap gapFor(Object value, String was) {
            return new Gap(was, "", 0);
          }

          @Override
          public void poll() {}
        };
    return new ValueWriter(root, false, secrets, client).write(data, MOST_BYTES).bytes();
  }

  static RootState state(byte[] index, Root root) {
    ByteSource in = new ByteSource(index);
    boolean frozen = in.flag();
    Long seed = in.flag() ? in.fixed() : null;
    Map<Object, SavedName> names = new LinkedHashMap<>();
    for (int left = in.count(); left > 0; left--) {
      Object key = key(in);
      boolean hidden = in.flag();
      String doc = in.optionalText();
      long rank = in.number();
      List<Object> needs = new ArrayList<>();
      for (int more = in.count(); more > 0; more--) {
        needs.add(key(in));
      }
      names.put(key, new SavedName(key, hidden, doc, rank, needs, blob(in), Map.of()));
    }
    ValueReader.Shared shared = new ValueReader.Shared(root, false, Map.of());
    if (!(new ValueReader(shared, in, List.of()).result() instanceof NookList graph)) {
      throw Unreadable.damaged("it has no graph of cells");
    }
    return new RootState(names, frozen, seed, graph);
  }

  private static void write(Object key, ByteSink out) {
    out.optionalText(key instanceof String name ? name : null);
  }

  private static Object key(ByteSource in) {
    return in.flag() ? in.text() : SavedName.MODULES;
  }

  private static void write(Blob blob, ByteSink out) {
    List<Part> parts = blob.parts;
    out.number(parts.size());
    if (parts.isEmpty()) {
      out.number(blob.length);
      out.bytes(Objects.requireNonNull(blob.bytes));
      return;
    }
    for (Part part : parts) {
      out.fixed(part.digest());
      out.number(part.length());
    }
    out.fixed(blob.digest);
  }

  private static Blob blob(ByteSource in) {
    int count = in.count();
    if (count == 0) {
      return new Blob(in.bytes(in.count()));
    }
    List<Part> parts = new ArrayList<>();
    int length = 0;
    while (parts.size() < count) {
      Part part = new Part(in.fixed(), in.below(MOST_BYTES - length + 1));
      parts.add(part);
      length += part.length();
    }
    return new Blob(length, in.fixed(), parts);
  }
}
