/** Names no Cordwood module: they are all found as services. */
module shop {
  requires org.eclipse.jetty.server;
  requires org.slf4j;
}
