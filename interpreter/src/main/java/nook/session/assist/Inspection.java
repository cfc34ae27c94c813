package nook.session.assist;

import org.jspecify.annotations.Nullable;

/**
 * What a piece of code stands for.
 *
 * @param name the code, such as {@code parcel.to}
 * @param doc the comment above its assignment, or what the library says of it
 */
public record Inspection(String name, @Nullable Object value, @Nullable String doc) {}
