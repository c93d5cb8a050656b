package dev.cordwood.internal;

import dev.cordwood.internal.text.Label;

/** What a record knows of the thread that logged it. */
public final class ThreadTag {
  public final long id;
  public final Label name;

  /** Whether the thread works for a handler. */
  public final boolean worker;

  public ThreadTag(long id, String name, boolean worker) {
    this.id = id;
    this.name = new Label(name);
    this.worker = worker;
  }
}
