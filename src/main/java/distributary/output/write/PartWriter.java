package distributary.output.write;

import distributary.advice.action.Action;
import distributary.advice.release.StockCover;
import distributary.advice.shortage.Fullness;
import distributary.advice.shortage.Shortage;
import distributary.demand.forecast.TrackRecord;
import distributary.demand.safety.SafetyStock;
import distributary.model.Costs;
import distributary.model.Finding;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import distributary.model.PlanCalendar;
import distributary.output.OutputTable;
import distributary.output.StagedFile;
import distributary.output.Tally;
import distributary.planner.PlanResult;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** Writes one task's rows of one scenario. */
public final class PartWriter implements Closeable {
  private final PartFiles files;
  private final @Nullable PlanCalendar calendar;

  public PartWriter(
      Destination destination, String scenarioId, int partition, @Nullable PlanCalendar calendar) {
    files = new PartFiles(destination, scenarioId, partition, calendar != null);
    this.calendar = calendar;
  }

  /** Gives every table a file, so that one without rows can still be read. */
  public void openAll() throws IOException {
    for (OutputTable table : OutputTable.values()) {
      if (table.isInEveryRun()) files.of(table);
    }
  }

  /** A writer of the same files. */
  public GroupWriter ofGroups() {
    return new GroupWriter(files, calendar);
  }

  public void writePlan(Plan plan) throws IOException {
    ParquetFile file = files.of(OutputTable.PLANS);
    Network network = plan.network();
    Binary networkId = ParquetFile.encode(network.id());
    int[] days = days(network);
    LaneFlows lanes = LaneFlows.of(plan);
    for (int node : network.nodesById()) {
      Binary nodeId = ParquetFile.encode(network.node(node).id());
      Binary parentId =
          node == 0 ? null : ParquetFile.encode(network.node(network.node(node).parent()).id());
      for (int t = 0; t < network.periods(); t++) {
        int period = t + 1;
        int cell = node * network.periods() + t;
        file.write(
            fields -> {
              fields
                  .encoded(networkId)
                  .encoded(nodeId)
                  .whole(period)
                  .number(network.items(network.demand(cell)))
                  .number(network.items(network.inTransit(cell)))
                  .number(network.items(plan.order(cell)))
                  .number(network.items(plan.receipt(node, period - 1)))
                  .number(network.items(plan.served(cell)))
                  .number(network.items(plan.onHand(cell)))
                  .number(network.items(plan.backlog(cell)))
                  .encoded(parentId);
              if (days.length > 0) fields.whole(days[period - 1]);
              fields
                  .number(network.items(network.safetyStock(node, period - 1)))
                  .number(network.items(plan.lost(cell)))
                  .number(network.items(lanes.in(cell)))
                  .number(network.items(lanes.out(cell)))
                  .number(network.items(plan.expired(cell)));
            });
      }
    }
  }

  /** Writes the network's rows of every table but {@code plans} and {@code diagnostics}. */
  public void writeResult(NetworkOutput solved, List<Shortage> spells, Labels labels)
      throws IOException {
    writeSummary(solved, labels);
    writeProduction(solved, spells);
    StockCover cover = new StockCover(solved.result().plan().network());
    writeNodes(solved, labels, cover);
    if (!solved.isSimulated())
      ReleaseWriter.write(files.of(OutputTable.RELEASES), solved, cover, calendar);
    writeShortages(solved.result().plan(), spells);
    writeActions(solved);
    writeShipments(solved);
    if (solved.room() != null)
      ofGroups().writeLines(solved.result().plan(), solved.room().resources());
    if (solved.trackRecord() != null)
      writeTrackRecord(solved.result().plan().network().id(), solved.trackRecord());
  }

  /** Gives the table a file, so that it can be read without rows. */
  public void open(OutputTable table) throws IOException {
    files.of(table);
  }

  private void writeTrackRecord(String networkId, TrackRecord record) throws IOException {
    for (TrackRecord.Accuracy row : record.accuracy())
      files
          .of(OutputTable.FORECAST_ACCURACY)
          .write(
              fields ->
                  fields
                      .text(networkId)
                      .text(row.nodeId())
                      .text(row.source().label())
                      .whole(row.periods())
                      .number(row.bias())
                      .number(row.error())
                      .number(row.sales()));
    for (TrackRecord.Totals row : record.totals())
      files
          .of(OutputTable.FORECASTS)
          .write(
              fields -> {
                fields
                    .text(networkId)
                    .whole(row.period())
                    .number(row.sales())
                    .number(row.given())
                    .number(row.used());
                addDate(fields, row.period());
              });
  }

  private void writeShipments(NetworkOutput solved) throws IOException {
    Plan plan = solved.result().plan();
    Network network = plan.network();
    for (int at = 0; at < network.laneCount() * network.periods(); at++) {
      int index = at / network.periods();
      int t = at % network.periods();
      if (plan.sent(index, t) == 0) continue;
      Lane lane = network.lane(index);
      files
          .of(OutputTable.LANE_ORDERS)
          .write(
              fields -> {
                fields
                    .text(network.id())
                    .text(lane.id())
                    .text(lane.from() == Lane.OUTSIDE ? null : network.node(lane.from()).id())
                    .text(network.node(lane.to()).id())
                    .whole(t + 1)
                    .number(network.items(plan.sent(index, t)))
                    .whole(t + 1 + lane.leadTime())
                    .number(plan.laneCost(index, t))
                    .number(lane.packSize() > 1 ? network.items(lane.packSize()) : Double.NaN);
                addDate(fields, t + 1);
                addDate(fields, t + 1 + lane.leadTime());
                fields.text(solved.plantOf(network.nodeCount() + index));
              });
    }
  }

  private void writeNodes(NetworkOutput solved, Labels labels, StockCover cover)
      throws IOException {
    Plan plan = solved.result().plan();
    Network network = plan.network();
    for (int index : network.nodesById()) {
      Node node = network.node(index);
      int first = index * network.periods();
      Tally.OfNode figures = solved.tally().nodes().get(index);
      double target = meanTarget(network, index);
      SafetyStock.Advice advice =
          solved.advice().isEmpty()
              ? new SafetyStock.Advice(Double.NaN, target, Double.NaN)
              : solved.advice().get(index);
      files
          .of(OutputTable.NODE_SUMMARIES)
          .write(
              fields ->
                  fields
                      .text(network.id())
                      .text(labels.ofNetwork())
                      .text(node.id())
                      .text(labels.ofNodes().get(node.id()))
                      .text(index == 0 ? null : network.node(node.parent()).id())
                      .whole(node.leadTime())
                      .number(node.packSize() > 1 ? network.items(node.packSize()) : Double.NaN)
                      .number(figures.demand())
                      .number(figures.fillRate())
                      .number(network.items(plan.order(first)))
                      .number(solved.unitCosts().at(node.id()))
                      .number(figures.lost())
                      .number(solved.isSimulated() ? figures.promisedFillRate() : Double.NaN)
                      .number(figures.stock())
                      .number(advice.forecastError())
                      .number(advice.given())
                      .number(target)
                      .number(solved.expectedFillRate(index))
                      .number(figures.expired())
                      .number(
                          figures.expired() == 0
                              ? 0
                              : figures.expired() * network.shelfLife().wasteCost(index))
                      .number(
                          cover.usualSales(index) == 0
                              ? Double.NaN
                              : target / network.items(1) / cover.usualSales(index)));
    }
  }

  private static double meanTarget(Network network, int node) {
    double sum = 0;
    for (int t = 0; t < network.periods(); t++) sum += (double) network.safetyStock(node, t);
    return sum / network.periods() / (double) network.unitsPerItem();
  }

  private void writeActions(NetworkOutput solved) throws IOException {
    for (Action action : solved.actions()) {
      files
          .of(OutputTable.ACTIONS)
          .write(
              fields -> {
                fields
                    .text(solved.result().plan().network().id())
                    .text(action.nodeId())
                    .text(action.kind().label())
                    .number(action.quantity())
                    .number(action.quantity() * solved.unitCosts().at(action.nodeId()))
                    .wholeOrEmpty(action.period())
                    .wholeOrEmpty(action.toPeriod());
                addDate(fields, action.period());
                addDate(fields, action.toPeriod());
                fields.text(action.laneId());
              });
    }
  }

  private void writeShortages(Plan plan, List<Shortage> spells) throws IOException {
    for (Shortage spell : spells) {
      files
          .of(OutputTable.SHORTAGES)
          .write(
              fields -> {
                fields
                    .text(plan.network().id())
                    .text(spell.nodeId())
                    .text(spell.kind().label())
                    .whole(spell.fromPeriod())
                    .whole(spell.toPeriod())
                    .number(spell.peak())
                    .text(spell.cause().label())
                    .text(spell.limitedAt());
                if (calendar != null)
                  fields
                      .whole(day(calendar, spell.fromPeriod()))
                      .whole(day(calendar, spell.toPeriod()));
                fields.number(spell.target()).text(spell.severity()).number(spell.lost());
              });
    }
  }

  private void writeSummary(NetworkOutput solved, Labels labels) throws IOException {
    PlanResult result = solved.result();
    Plan plan = result.plan();
    Network network = plan.network();
    Tally tally = solved.tally();
    Tally.OfNode whole = tally.whole();
    Costs costs = tally.costs();
    files
        .of(OutputTable.COST_SUMMARIES)
        .write(
            fields ->
                fields
                    .text(network.id())
                    .text(solved.planner().label())
                    .number(costs.total())
                    .number(costs.holding())
                    .number(costs.backorder())
                    .number(costs.safetyStock())
                    .number(costs.overflow())
                    .number(costs.shipping())
                    .number(costs.order())
                    .number(result.baselineCost())
                    .number(result.lowerBound().orElse(Double.NaN))
                    .number(result.gap().orElse(Double.NaN))
                    .number(tally.demand())
                    .number(tally.overallFillRate())
                    .number(tally.endingBacklog())
                    .whole(result.iterations())
                    .number(solved.millis())
                    .wholeOrEmpty(solved.changedOrders())
                    .text(solved.problemId())
                    .text(solved.room() == null ? null : solved.room().plantOf(network))
                    .text(labels.ofNetwork())
                    .number(tally.lost())
                    .number(costs.lostSale())
                    .number(solved.isSimulated() ? whole.promisedFillRate() : Double.NaN)
                    .number(whole.stock())
                    .number(tally.totalCost().sd())
                    .number(tally.fillRate().sd())
                    .text(solved.groupId())
                    .number(costs.truck())
                    .number(costs.warehouse())
                    .number(whole.expired())
                    .number(costs.waste()));
  }

  private void writeProduction(NetworkOutput solved, List<Shortage> spells) throws IOException {
    PlanResult result = solved.result();
    Plan plan = result.plan();
    Fullness[] status = Fullness.ofOwnPlant(plan, spells);
    UnitCosts.Values values = solved.unitCosts().valuesOf(plan);
    Network network = plan.network();
    int[] days = days(network);
    for (int period = 1; period <= network.periods(); period++) {
      int t = period - 1;
      files
          .of(OutputTable.PRODUCTION)
          .write(
              fields -> {
                fields
                    .text(network.id())
                    .whole(t + 1)
                    .number(network.givenCapacity(t))
                    .number(network.items(plan.order(t)))
                    .number(
                        result.capacityValues().isEmpty()
                            ? Double.NaN
                            : result.capacityValues().get(t));
                if (days.length > 0) fields.whole(days[t]);
                fields
                    .text(status[t].label())
                    .number(values.onHand()[t])
                    .number(values.inTransit()[t]);
              });
    }
  }

  public void writeFinding(@Nullable String networkId, Finding finding) throws IOException {
    Integer period = finding.period();
    files
        .of(OutputTable.DIAGNOSTICS)
        .write(
            fields -> {
              fields
                  .text(networkId)
                  .text(finding.code().severity())
                  .text(finding.code().label())
                  .text(finding.table())
                  .text(finding.nodeId())
                  .wholeOrEmpty(period)
                  .text(finding.message());
              addDate(fields, period);
            });
  }

  private void addDate(ParquetFile.Fields fields, @Nullable Integer period) {
    if (calendar != null) fields.wholeOrEmpty(period == null ? null : day(calendar, period));
  }

  private int[] days(Network network) {
    PlanCalendar dates = calendar;
    return dates == null
        ? new int[0]
        : IntStream.rangeClosed(1, network.periods()).map(period -> day(dates, period)).toArray();
  }

  private static int day(PlanCalendar calendar, int period) {
    return (int) calendar.dateOf(period).toEpochDay();
  }

  /** Whether so much is held in memory that further rows should go to another writer. */
  public boolean isFull() {
    return files.isFull();
  }

  /** Closes the files, and lists them. */
  public List<StagedFile> finish() throws IOException {
    return files.finish();
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
