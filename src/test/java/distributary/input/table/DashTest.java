package distributary.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DashTest {
  @TempDir Path folder;

  @Test
  void anAccountantsDashIsZero() throws IOException {
    Workspace work =
        Workspace.empty(folder)
            .write(
                "nodes",
                """
                network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost,initial_stock,\
                safety_stock,min_order,pack_size,order_cost
                jam,dc,,-,1, $ -  ,-,-,-,-,-
                jam,north,dc,–,2,20,—,-,-,-,- €
                jam,south,dc,0,2,20,0,-,-,-,-
                """)
            .write(
                "demand",
                "network_id,node_id,1,2,3\njam,north, 10 , -   , 30 \njam,south,40,50,-\n")
            .write("capacity", "network_id,1,2,3\njam,100,-,100\n");
    work.plan("r").expect(0);
    assertThat(work.select("demand, total_cost", "cost_summaries", ""))
        .containsExactly("130.0|50.0");
  }

  @Test
  void aDashThatCouldCloseALaneIsRefused() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .edit(
                "nodes",
                text -> text.replace("\n", ",-,-\n").replaceFirst("-,-", "max_order,storage_limit"))
            .write("node_periods", "network_id,node_id,period,shipping_cost\ncafé,2,2,-\n")
            .write("firm_orders", "network_id,node_id,period,quantity\ncafé,2,2,-\n");
    assertThat(work.validate().expect(3).console())
        .contains(
            "max_order '-'. Here a dash",
            "storage_limit '-'. Here a dash",
            "shipping_cost '-'. Here a dash",
            "quantity '-'. Here a dash");
  }
}
