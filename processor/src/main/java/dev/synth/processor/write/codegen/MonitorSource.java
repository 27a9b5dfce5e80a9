package dev.synth.processor.write.codegen;

import dev.synth.processor.write.plan.WeavePlan;

/** A generated monitor, and how to weave it in. Its text is ASCII, so any encoding will do. */
public record MonitorSource(String text, WeavePlan plan, Locks locks) {}
