package messages;

import java.util.ListResourceBundle;

/**
 * Japanese (\u65E5\u672C\u8A9E) user interface text.
 * The file is kept in ASCII so that it compiles under any default encoding.
 */
public final class Messages_ja extends ListResourceBundle {
    private static final Object[][] CONTENTS = {
        { "app.title", "\u5BB6\u8A08\u7C3F" },

        { "menu.file", "\u30D5\u30A1\u30A4\u30EB" },
        { "menu.file.new", "\u65B0\u3057\u3044\u5E33\u7C3F\u2026" },
        { "menu.file.open", "\u958B\u304F\u2026" },
        { "menu.file.save", "\u4FDD\u5B58" },
        { "menu.file.export", "\u30EC\u30DD\u30FC\u30C8\u3092\u66F8\u304D\u51FA\u3059\u2026" },
        { "menu.file.quit", "\u7D42\u4E86" },
        { "menu.edit", "\u7DE8\u96C6" },
        { "menu.edit.undo", "\u300C{0}\u300D\u3092\u5143\u306B\u623B\u3059" },
        { "menu.edit.find", "\u53D6\u5F15\u3092\u691C\u7D22" },
        { "menu.help", "\u30D8\u30EB\u30D7" },

        { "button.cancel", "\u30AD\u30E3\u30F3\u30BB\u30EB" },
        { "button.apply", "\u9069\u7528" },
        { "button.retry", "\u518D\u8A66\u884C" },

        { "column.date", "\u65E5\u4ED8" },
        { "column.from", "\u51FA\u91D1\u5143" },
        { "column.to", "\u5165\u91D1\u5148" },
        { "column.amount", "\u91D1\u984D\uFF08\u5186\uFF09" },
        { "column.note", "\u6458\u8981" },

        { "kind.asset", "\u8CC7\u7523" },
        { "kind.liability", "\u8CA0\u50B5" },
        { "kind.equity", "\u7D14\u8CC7\u7523" },
        { "kind.income", "\u53CE\u76CA" },
        { "kind.expense", "\u8CBB\u7528" },

        { "status.saved", "{0,time,short} \u306B\u4FDD\u5B58\u3057\u307E\u3057\u305F" },
        { "status.found", "{0} \u4EF6\u306E\u53D6\u5F15\u304C\u898B\u3064\u304B\u308A\u307E\u3057\u305F" },
        { "status.goal", "\u76EE\u6A19\u3092\u9054\u6210\u3057\u307E\u3057\u305F \uD83C\uDF89" },

        { "confirm.delete", "\u53E3\u5EA7 \"{0}\" \u3092\u524A\u9664\u3057\u307E\u3059\u304B\uFF1F\n\u3053\u306E\u64CD\u4F5C\u306F\u53D6\u308A\u6D88\u305B\u307E\u305B\u3093\u3002" },
        { "confirm.quit", "\u7D42\u4E86\u3059\u308B\u524D\u306B\u5909\u66F4\u3092\u4FDD\u5B58\u3057\u307E\u3059\u304B\uFF1F" },

        { "error.overdrawn", "{0} \u306E\u6B8B\u9AD8\u304C\u4E0D\u8DB3\u3057\u3066\u3044\u307E\u3059\u3002" },
        { "error.currency", "{0} \u3068 {1} \u306F\u5408\u7B97\u3067\u304D\u307E\u305B\u3093\u3002" },
        { "error.date", "\u6700\u5F8C\u306E\u8A18\u5E33\u3088\u308A\u524D\u306E\u65E5\u4ED8\u3067\u3059\u3002" },
        { "error.read", "\u30D5\u30A1\u30A4\u30EB\u3092\u8AAD\u307F\u8FBC\u3081\u307E\u305B\u3093:\t{0}" },

        { "hint.folder", "\u4F8B: D:\\\u7D4C\u7406\\books" },
    };

    @Override
    protected Object[][] getContents() {
        return CONTENTS.clone();
    }
}
