/** Sets, maps and heaps. The rest of Nook knows them only as a {@link nook.runtime.value.Value}. */
package nook.library.collection;
