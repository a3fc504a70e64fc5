/// Double-entry bookkeeping with a small query language.
module example.ledger {
    requires transitive java.logging;

    exports example.ledger;
    opens example.ledger to java.logging;

    uses example.ledger.Report;
    provides example.ledger.Report with example.ledger.Report.Plain, example.ledger.Report.Html;
}
