package io.flankwatch.launcher.report;

import java.util.List;

/** Pieces of a self-contained page. Every text that goes in is escaped here. */
final class Html {
    private static final String STYLE = """
            body{font:16px/1.5 system-ui,sans-serif;color:#1d242b;background:#fff;max-width:920px;margin:2rem auto;padding:0 1rem}
            h1{font-size:1.6rem;overflow-wrap:anywhere}h2{font-size:1.2rem;margin-top:2.2rem}
            .verdict{border-left:4px solid #1f5fa8;background:#f2f6fb;padding:.1rem 1rem}
            .verdict p:first-child{font-size:1.15rem;font-weight:600}
            .table{overflow-x:auto}table{border-collapse:collapse;width:100%;font-variant-numeric:tabular-nums}
            th,td{padding:.3rem .6rem;border-bottom:1px solid #dde2e7;text-align:right;white-space:nowrap}
            tr>:nth-child(-n+2){text-align:left}
            .plots{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(400px,100%),1fr));gap:0 1rem}
            small{display:block;color:#5b6670;margin-top:.3rem}figure{margin:1rem 0 0;break-inside:avoid}svg{width:100%;height:auto}
            """;

    private Html() {}

    static String page(String title, String bodyHtml) {
        return "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
                + "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">" + element("title", title)
                + "<style>" + STYLE + "</style></head>\n<body>" + element("h1", title) + bodyHtml + "</body></html>\n";
    }

    static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
    }

    static String figure(String title, Plot plot, int width, int height) {
        return "<figure>" + SvgCanvas.draw(title, plot, width, height) + "</figure>\n";
    }

    /** The first row holds the headings. */
    static String table(List<List<String>> rows) {
        StringBuilder html = new StringBuilder("<div class=\"table\"><table>");
        for (int r = 0; r < rows.size(); r++) {
            html.append("<tr>");
            for (String cell : rows.get(r)) {
                html.append(element(r == 0 ? "th" : "td", cell));
            }
            html.append("</tr>");
        }
        return html.append("</table></div>\n").toString();
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("\\p{Cc}", " ");
    }
}
