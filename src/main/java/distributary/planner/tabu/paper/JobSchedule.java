package distributary.planner.tabu.paper;

import distributary.model.Network;
import distributary.planner.myopic.JobPart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The paper's view of a plan: parts of jobs on one machine, the plant. A job is one cell's demand,
 * net of stock. The slot after the plant's last useful period holds what is never made. Changes can
 * be tried and taken back.
 */
final class JobSchedule {
  private final Network network;
  private final int never;
  private final int[][] jobs;
  private final long[][] sizes;
  private final int[] count;
  private final long[] load;
  private final int[] jobNode;
  private final int[] jobDue;
  private final List<Transfer> trial = new ArrayList<>();

  /** Some of a job moving between slots. */
  record Transfer(int job, long size, int from, int to) {}

  JobSchedule(Network network, List<JobPart> parts) {
    this.network = network;
    never = Math.max(network.periods() - network.plantLead(0), 0);
    jobs = new int[never + 1][4];
    sizes = new long[never + 1][4];
    count = new int[never + 1];
    load = new long[never + 1];
    jobNode = new int[network.cells()];
    jobDue = new int[network.cells()];
    for (JobPart part : parts) {
      int job = part.node() * network.periods() + part.due();
      jobNode[job] = part.node();
      jobDue[job] = part.due() - network.plantLead(part.node());
      add(job, Math.min(part.made(), never), part.size());
    }
  }

  int never() {
    return never;
  }

  int parts(int slot) {
    return count[slot];
  }

  int job(int slot, int part) {
    return jobs[slot][part];
  }

  long size(int slot, int part) {
    return sizes[slot][part];
  }

  /** The plant period in which the job is on time; negative if that is before the horizon. */
  int due(int job) {
    return jobDue[job];
  }

  /** Capacity left in the slot; negative if it is overfull. */
  long room(int slot) {
    return slot == never ? Network.UNLIMITED : network.capacity(slot) - load[slot];
  }

  /** The first plant period too late for the job's goods to reach its node within the horizon. */
  int cutoff(int job) {
    return network.periods() - network.plantLead(jobNode[job]);
  }

  /** Earliness at the root's holding cost, or tardiness at the node's backorder cost, per unit. */
  double unitCost(int job, int slot) {
    int made = slot == never ? cutoff(job) : Math.min(slot, cutoff(job));
    int late = made - jobDue[job];
    return late >= 0
        ? late * network.node(jobNode[job]).backorderCost()
        : -late * network.node(0).holdingCost();
  }

  /** Moves some of a job on trial, and returns the change in cost per item times units. */
  double transfer(int job, long size, int from, int to) {
    add(job, from, -size);
    add(job, to, size);
    trial.add(new Transfer(job, size, from, to));
    return (unitCost(job, to) - unitCost(job, from)) * (double) size;
  }

  void commit() {
    trial.clear();
  }

  void undo() {
    for (int k = trial.size() - 1; k >= 0; k--) {
      Transfer transfer = trial.get(k);
      add(transfer.job(), transfer.to(), -transfer.size());
      add(transfer.job(), transfer.from(), transfer.size());
    }
    trial.clear();
  }

  /** Parts stay sorted by job, so that undoing a trial restores their order too. */
  private void add(int job, int slot, long size) {
    load[slot] += size;
    int at = Arrays.binarySearch(jobs[slot], 0, count[slot], job);
    if (at < 0) {
      at = -at - 1;
      if (count[slot] == jobs[slot].length) {
        jobs[slot] = Arrays.copyOf(jobs[slot], 2 * count[slot]);
        sizes[slot] = Arrays.copyOf(sizes[slot], 2 * count[slot]);
      }
      slide(slot, at, 1);
      jobs[slot][at] = job;
      sizes[slot][at] = 0;
    }
    sizes[slot][at] += size;
    if (sizes[slot][at] == 0) slide(slot, at + 1, -1);
  }

  private void slide(int slot, int from, int by) {
    System.arraycopy(jobs[slot], from, jobs[slot], from + by, count[slot] - from);
    System.arraycopy(sizes[slot], from, sizes[slot], from + by, count[slot] - from);
    count[slot] += by;
  }

  /**
   * The orders that make each part in its slot, hold it at the root if early, and take it to its
   * node.
   */
  long[] orders() {
    long[] orders = new long[network.cells()];
    for (int slot = 0; slot < never; slot++) {
      for (int part = 0; part < count[slot]; part++) {
        int job = jobs[slot][part];
        if (slot >= cutoff(job)) continue;
        orders[slot] += sizes[slot][part];
        int leaves = Math.max(slot, jobDue[job]);
        for (int i = jobNode[job]; i > 0; i = network.node(i).parent()) {
          orders[i * network.periods() + leaves + network.plantLead(network.node(i).parent())] +=
              sizes[slot][part];
        }
      }
    }
    return orders;
  }
}
