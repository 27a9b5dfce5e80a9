package dev.synth.processor.report;

import java.util.List;

/**
 * A class as its author wrote it.
 *
 * @param name as {@code Class.getName} gives it
 * @param file the file's name, without its folder
 * @param content all of the file
 * @param start the offset of the class's first annotation
 * @param methodEnds the offsets of its methods' closing braces, in order
 */
public record Listing(
    String name, String file, String content, int start, int end, List<Integer> methodEnds) {}
