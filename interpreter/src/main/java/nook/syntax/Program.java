package nook.syntax;

import java.util.List;

/**
 * A parsed cell or file.
 *
 * @param quiet whether a {@code ;} follows the last statement, so that a cell shows nothing
 */
public record Program(Source source, List<Node> statements, boolean quiet) {}
