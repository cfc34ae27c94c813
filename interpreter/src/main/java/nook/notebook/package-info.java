/** What a root remembers between cells. Each part is a {@link nook.notebook.CellListener}. */
package nook.notebook;
