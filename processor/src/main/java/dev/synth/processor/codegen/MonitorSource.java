package dev.synth.processor.codegen;

import dev.synth.processor.plan.WeavePlan;

/** A generated monitor, and how to weave it in. Its text is ASCII, so any encoding will do. */
public record MonitorSource(String text, WeavePlan plan, Locks locks) {}
