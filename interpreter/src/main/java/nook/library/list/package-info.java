/** The functions on lists: picking, walking, sorting, summing up and drawing at random. */
package nook.library.list;
