package nook.library.list;

import nook.library.define.ArgumentHints;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.runtime.collection.NookList;
import nook.runtime.value.Access;
import org.jspecify.annotations.Nullable;

/** Chance. Each session has its own generator. */
public final class RandomFunctions extends Topic {
  public RandomFunctions() {
    super("Numbers", "random shuffle seed");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "random" -> new Random();
      case "shuffle" -> new Shuffle();
      case "seed" -> new Seed();
      default -> unknown(name);
    };
  }

  private static final class Random extends Unary {

    Random() {
      super(
          "random(xs = null)",
          "Gives a float from 0 to below 1, or an item of a list, picked by chance. It is not fit"
              + " for secrets.",
          "[random() < 1, random(1..6) in 1..6]",
          "[true, true]");
    }

    @Override
    protected @Nullable Object run(@Nullable Object xs) {
      if (xs == null) {
        return Dice.of(machine()).nextDouble();
      }
      NookList list = Access.asList(xs);
      if (list == null) {
        throw wrong(0, xs, ArgumentHints.LIST)
            .hint("For an integer, pick from a range: `random(1..6)`.");
      } else if (list.size() == 0) {
        throw Indexes.empty(quoted(), "list");
      } else {
        return list.get(Dice.of(machine()).nextLong(list.size()));
      }
    }
  }

  private static final class Shuffle extends Unary {

    Shuffle() {
      super(
          "shuffle(xs)",
          "Gives a list's items in an order picked by chance.",
          "shuffle([1, 2, 3]) | sort",
          "[1, 2, 3]");
    }

    @Override
    protected Object run(@Nullable Object xs) {
      @Nullable Object[] items = OrderFunctions.itemsOf(machine(), list(0, xs));
      Dice generator = Dice.of(machine());
      for (int i = items.length - 1; i > 0; i--) {
        machine().poll();
        int other = generator.nextInt(i + 1);
        Object item = items[i];
        items[i] = items[other];
        items[other] = item;
      }
      return new NookList(items);
    }
  }

  private static final class Seed extends Unary {

    Seed() {
      super(
          "seed(n)",
          "Makes `random` and `shuffle` start on a sequence that is the same for the same integer.",
          "seed(7); a = random()\nseed(7); a == random()",
          "true");
    }

    @Override
    protected @Nullable Object run(@Nullable Object n) {
      Dice.of(machine()).seed(big(0, n).longValue());
      return null;
    }
  }
}
