package nook.library.web;

import java.io.OutputStream;

/**
 * Where a body goes, and on what terms.
 *
 * @param mostBytes how large it may be once unpacked
 * @param patience for how many seconds the server may be silent; 0 for any time
 * @param anyStatus whether a status that is not 2xx is an answer, and not an error
 */
public record BodySink(OutputStream out, long mostBytes, int patience, boolean anyStatus) {}
