package distributary.answers.report;

import distributary.advice.release.Explanation;
import distributary.output.OutputTable;
import distributary.output.read.RunScan;
import distributary.output.read.StoredRows;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What explains an order that is due now. Its cover is NaN where there is no demand. */
record Why(Explanation.Reason reason, Explanation.@Nullable Flag flag, double coverAfter)
    implements Serializable {
  static final RunScan.Selection COLUMNS =
      RunScan.Selection.of(
          OutputTable.RELEASES, "network_id to_node_id lane_id period cover_after reason flag");

  static Why of(StoredRows row) {
    String flag = row.textOrNull("flag");
    return new Why(
        Explanation.Reason.of(row.text("reason")),
        flag == null ? null : Explanation.Flag.of(flag),
        row.number("cover_after"));
  }

  static List<String> key(String networkId, String nodeId, @Nullable String laneId) {
    return List.of(networkId, nodeId, Objects.toString(laneId, ""));
  }
}
