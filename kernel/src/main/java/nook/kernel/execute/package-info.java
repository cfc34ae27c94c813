/**
 * Runs cells for {@code execute_request}, and sends what they show to the cell that it belongs to.
 */
package nook.kernel.execute;
