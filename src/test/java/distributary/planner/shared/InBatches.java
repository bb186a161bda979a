package distributary.planner.shared;

import distributary.model.Resources;
import distributary.planner.PlanOptions;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Plans a group as the job plans a large one, without Spark. */
public final class InBatches {
  private InBatches() {}

  public static List<Allotment> plan(List<List<Product>> products, PlanOptions options) {
    List<Batch> batches = products.stream().map(Batch::new).toList();
    Resources resources = products.get(0).get(0).resources();
    SharingAdmm admm = new SharingAdmm(resources, batches.stream().map(Batch::open).toList());
    while (!admm.isOver()) {
      SortedMap<Integer, SharingAdmm.Answer> answers = new TreeMap<>();
      for (int at = 0; at < batches.size(); at++) {
        SharingAdmm.Offer offer = admm.offerFor(at);
        if (offer != null) answers.put(at, batches.get(at).answer(offer.room(), offer.market()));
      }
      admm.hear(answers);
    }
    double[] prices = admm.unprovenPrices();
    if (prices != null)
      admm.noteBound(batches.stream().mapToDouble(batch -> batch.bound(prices)).sum(), prices);
    Quotas quotas = admm.quotas();
    List<Allotment> parts =
        IntStream.range(0, batches.size())
            .mapToObj(at -> GroupPlanning.planBatch(products.get(at), quotas, at, options))
            .toList();
    resources.check(
        resources.loadOf(parts.stream().flatMap(part -> part.plans().stream()).toList()));
    return parts;
  }
}
