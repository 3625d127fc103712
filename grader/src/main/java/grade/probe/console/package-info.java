/** Probes that are written in YAML: lines to type, and what the console must then show. */
package grade.probe.console;
