/**
 * The module {@code "widgets"}: controls, and outputs that follow them.
 *
 * <p>It knows no protocol. A kernel gives {@link nook.library.widget.Widgets} a front end, which
 * draws each control; without one a control shows as its text. A live output is an ordinary display
 * that is updated, so a saved page has what it last showed.
 */
package nook.library.widget;
