/** The text of an error, as the user sees it. */
package nook.session.report;
