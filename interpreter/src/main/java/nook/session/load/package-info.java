/** Finds files, and takes the code out of scripts, notebooks and Markdown. */
package nook.session.load;
