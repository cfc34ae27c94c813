/**
 * Turns a value into what a cell shows: its text, and for a scope or a list a table.
 *
 * <p>The table must look the same in a notebook that is not trusted, so it has no script and no
 * style sheet: it opens with {@code details}, and uses only the inline styles that JupyterLab's
 * sanitiser keeps. It cannot know the theme, so text takes the page's colour, lines and shades are
 * translucent grey, and the few hues are as far from white as from black.
 *
 * <p>Work and output are bounded whatever the value. Each table is given an amount of room, and
 * shares it among the values in it that open. Nothing here runs Nook code or knows a socket.
 */
package nook.kernel.render;
