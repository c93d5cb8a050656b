package dev.cordwood.examples;

import dev.cordwood.console.Flow;
import dev.cordwood.console.NodeType;
import java.util.ArrayList;
import java.util.List;

/** Traces a cart's decisions by number. The texts are in the resource {@code flow/cart.json}. */
public final class FlowTrace {
  private static final Flow flow =
      Flow.builder().catalogue(FlowTrace.class.getResource("flow/cart.json")).build();

  private final List<String> items = new ArrayList<>();

  private FlowTrace() {}

  /** Runs the example. */
  public static void main(String[] args) {
    FlowTrace cart = new FlowTrace();
    cart.add("tea");
    cart.add("saffron");
    cart.pay("ten");

    System.out.println("\nAgain, with only what went wrong:");
    flow.setSettings(
        flow.settings().toBuilder().isolateTypes(NodeType.NOT_TAKEN, NodeType.CATCH).build());
    cart.add("saffron");
    cart.pay("10");
  }

  private void add(String item) {
    flow.at(52);
    if (item.equals("tea")) {
      flow.at(53, item);
      items.add(item);
    } else {
      flow.at(54, item);
    }
  }

  private void pay(String amount) {
    flow.at(60);
    flow.at(61, items);
    try {
      flow.at(62, Integer.parseInt(amount));
    } catch (NumberFormatException e) {
      flow.at(63, e);
    }
  }
}
