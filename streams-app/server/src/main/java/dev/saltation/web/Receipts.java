package dev.saltation.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.input.Names;
import io.javalin.http.Context;
import java.util.LongSummaryStatistics;

/** Names a change that a route made, so that it can be found in the history and taken back. */
final class Receipts {
  private Receipts() {}

  /** The history then tells one upload from the next, and from its sender's other facts. */
  static String signed(Context request, String what) {
    return Names.shortened(Requests.sender(request) + " (" + what + ")", Names.LONGEST_ID);
  }

  static ObjectNode of(String sentBy, LongSummaryStatistics receivedAtMs) {
    boolean isEmpty = receivedAtMs.getCount() == 0;
    return Requests.JSON
        .createObjectNode()
        .put("facts", receivedAtMs.getCount())
        .put("sender", sentBy)
        .put("received_from", isEmpty ? null : JsonValues.time(receivedAtMs.getMin()))
        .put("received_until", isEmpty ? null : JsonValues.time(receivedAtMs.getMax()));
  }
}
