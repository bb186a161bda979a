package distributary.cli;

import java.util.concurrent.Callable;

/** A command, which works on the cluster, speaks to the console and returns its exit code. */
abstract class Subcommand implements Callable<Integer> {
  final Cluster cluster;
  final Console console;

  Subcommand(Cluster cluster, Console console) {
    this.cluster = cluster;
    this.console = console;
  }
}
