package nook.resolve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import nook.ir.Code;
import nook.resolve.ScopePlan.Fact;
import org.jspecify.annotations.Nullable;

/** The names that one block uses, for {@code explain}. */
final class NameUses {
  /** What a name is to a block. Where it is several of these, the first counts. */
  enum Role {
    PARAMETER,
    LOCAL,
    CAPTURED,
    FREE
  }

  /** A role, with the plan of what binds the name; a free name has only its updates here. */
  private record Entry(Role role, @Nullable ScopePlan plan, boolean updated) {}

  private final Map<String, Entry> entries = new LinkedHashMap<>();

  void note(String name, Role role, @Nullable ScopePlan plan, boolean updated) {
    Entry known = entries.get(name);
    if (known == null || role.compareTo(known.role) < 0 || (role == known.role && updated)) {
      entries.put(name, new Entry(role, plan, updated));
    }
  }

  List<Code.Use> finish() {
    List<Code.Use> uses = new ArrayList<>();
    for (Map.Entry<String, Entry> named : entries.entrySet()) {
      Entry entry = named.getValue();
      boolean reassigned =
          entry.plan == null ? entry.updated : entry.plan.knows(Fact.REASSIGNED, named.getKey());
      uses.add(
          new Code.Use(named.getKey(), entry.role.name().toLowerCase(Locale.ROOT), reassigned));
    }
    return uses;
  }
}
