package dev.cordwood.collector.internal.net;

/** The parts that all listeners of one collector use. */
record Shared(Settings settings, Intake intake, Tally tally, Watchdog watchdog) {}
