package nook.runtime.value;

/** What stands where there is no Nook value. Nook code never sees one. */
public final class Marker {
  /** No such name, a variable not yet assigned, an argument left out, or no receiver. */
  public static final Object ABSENT = new Marker();

  /** The value is an integer that is held unboxed beside this marker. */
  public static final Object LONG = new Marker();

  /** The value is a float that is held unboxed beside this marker. */
  public static final Object DOUBLE = new Marker();

  /** The value is a string or a list that is being built beside this marker. */
  public static final Object GROWING = new Marker();

  /** The same for a list, while it is the left side of an addition that is under way. */
  public static final Object LENT = new Marker();

  /** The value is set aside until its first read has been reported. */
  public static final Object WATCHED = new Marker();

  private Marker() {}
}
