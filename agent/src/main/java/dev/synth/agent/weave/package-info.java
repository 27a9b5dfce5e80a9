/**
 * Turns a marked class into one that calls its monitor.
 *
 * <p>Weaving first checks, on the very bytes it is given, that the marks cover every shared access
 * and are balanced on every path. It then replaces each mark with straight-line code, so the only
 * stack map frames that it writes are those of its own handlers and methods. No class is loaded.
 */
@NullMarked
package dev.synth.agent.weave;

import org.jspecify.annotations.NullMarked;
