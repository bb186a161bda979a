package distributary.planner.shared;

import distributary.model.Resources;
import distributary.planner.PlanOptions;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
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
    List<Allotment> drafts = plan(products, quotas, options);
    if (resources.plants() == resources.all().size()) return checked(drafts, resources);
    IntFunction<double[]> drafted = at -> resources.loadOf(drafts.get(at).plans());
    Booking booking =
        Booking.of(
            resources,
            load(drafts, resources),
            drafts.stream().map(part -> Booking.Needs.of(part.plans(), resources)).toList());
    while (true) {
      List<Allotment> parts = plan(products, quotas.with(booking, drafted), options);
      Booking fewer = booking.closingShortLoads(resources, load(parts, resources));
      if (Arrays.equals(fewer.trucks(), booking.trucks())) return checked(parts, resources);
      booking = fewer;
    }
  }

  private static double[] load(List<Allotment> parts, Resources resources) {
    return resources.loadOf(parts.stream().flatMap(part -> part.plans().stream()).toList());
  }

  private static List<Allotment> checked(List<Allotment> parts, Resources resources) {
    resources.check(load(parts, resources));
    return parts;
  }

  private static List<Allotment> plan(
      List<List<Product>> products, Quotas quotas, PlanOptions options) {
    return IntStream.range(0, products.size())
        .mapToObj(at -> GroupPlanning.planBatch(products.get(at), quotas, at, options))
        .toList();
  }
}
