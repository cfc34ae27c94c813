/**
 * Settings: flattening what {@code extend} layered, and the YAML and TOML files that other programs
 * want them in. The libraries parse and lay out text; values are made and checked here, so no tag
 * in a file can name a Java class.
 */
package nook.library.config;
