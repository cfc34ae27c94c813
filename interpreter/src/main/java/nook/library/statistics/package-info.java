/** How numbers spread, and how two lists of them go together. */
package nook.library.statistics;
