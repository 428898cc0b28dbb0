package org.doseledger.formats.plot;

import com.openhtmltopdf.extend.FSObjectDrawer;
import com.openhtmltopdf.extend.FSObjectDrawerFactory;
import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder.FontStyle;
import com.openhtmltopdf.outputdevice.helper.ExternalResourceControlPriority;
import com.openhtmltopdf.pdfboxout.PdfBoxRenderer;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import com.openhtmltopdf.util.XRLog;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.OperatorName;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdfwriter.ContentStreamWriter;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentNameDictionary;
import org.apache.pdfbox.pdmodel.PDEmbeddedFilesNameTreeNode;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.apache.pdfbox.pdmodel.common.filespecification.PDEmbeddedFile;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.Text;

/** One PDF in the making: XHTML, the plots that it places, and the files attached to it. Its user names openhtmltopdf-pdfbox as a dependency. */
public final class Pdf {
    private static final Pattern NOT_IN_XML = Pattern.compile("[[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]&&[^\\t\\r\\n]]");

    static {
        XRLog.setLoggingEnabled(false);
    }

    private final List<Plot> plots = new ArrayList<>();
    private final Map<String, String> attachments = new TreeMap<>();

    /** A plot's place on the page, in CSS pixels. */
    public record Figure(int number, Plot plot, int width, int height) {}

    public Figure place(Plot plot, int width) {
        plots.add(plot);
        return new Figure(plots.size() - 1, plot, width, plot.height() * width / plot.width());
    }

    public void attach(String name, String text) {
        attachments.put(name, text);
    }

    public byte[] write(String xhtml) {
        PdfRendererBuilder builder = new PdfRendererBuilder()
                .withHtmlContent(NOT_IN_XML.matcher(xhtml).replaceAll(" "), null)
                .addDOMMutator(document -> wrapText(document.getDocumentElement()))
                .usePdfUaAccessibility(true)
                .withProducer("DoseLedger")
                .useFont(Typeface.REGULAR::open, "Roboto", 400, FontStyle.NORMAL, true)
                .useFont(Typeface.MEDIUM::open, "Roboto", 700, FontStyle.NORMAL, true)
                .useObjectDrawerFactory(new Figures())
                .useExternalResourceAccessControl(
                        (uri, type) -> false, ExternalResourceControlPriority.RUN_BEFORE_RESOLVING_URI);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (PdfBoxRenderer renderer = builder.buildPdfRenderer();
                PDDocument document = renderer.createPDFKeepOpen()) {
            embed(document);
            for (PDPage page : document.getPages()) {
                inlineMarks(document, page);
            }
            document.save(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /**
     * The renderer paints an element's own text before any of its children's, which would put a bold dose after the
     * sentence that it is in. Text that has an element beside it therefore becomes an element too.
     */
    private static void wrapText(Element parent) {
        List<Node> children = Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNextSibling)
                .toList();
        boolean mixed = children.stream().anyMatch(Element.class::isInstance);
        for (Node child : children) {
            if (child instanceof Element element) {
                wrapText(element);
            } else if (mixed && child instanceof Text text && !text.getData().isBlank()) {
                Element span = parent.getOwnerDocument().createElement("span");
                parent.replaceChild(span, text);
                span.appendChild(text);
            }
        }
    }

    /** The renderer names each tag's mark in the page's resources, where readers built on Poppler do not look for it. */
    private static void inlineMarks(PDDocument document, PDPage page) throws IOException {
        List<Object> tokens = new PDFStreamParser(page).parse();
        for (int i = 1; i < tokens.size(); i++) {
            if (tokens.get(i) instanceof Operator operator
                    && operator.getName().equals(OperatorName.BEGIN_MARKED_CONTENT_SEQ)
                    && tokens.get(i - 1) instanceof COSName name) {
                COSDictionary mark = page.getResources().getProperties(name).getCOSObject();
                if (mark.containsKey(COSName.MCID)) {
                    tokens.set(i - 1, mark);
                }
            }
        }
        PDStream content = new PDStream(document);
        try (OutputStream out = content.createOutputStream(COSName.FLATE_DECODE)) {
            new ContentStreamWriter(out).writeTokens(tokens);
        }
        page.setContents(content);
    }

    private void embed(PDDocument document) throws IOException {
        Map<String, PDComplexFileSpecification> files = new TreeMap<>();
        for (Map.Entry<String, String> attachment : attachments.entrySet()) {
            PDComplexFileSpecification file = new PDComplexFileSpecification();
            file.setFile(attachment.getKey());
            file.setFileUnicode(attachment.getKey());
            file.setEmbeddedFile(new PDEmbeddedFile(
                    document, new ByteArrayInputStream(attachment.getValue().getBytes(StandardCharsets.UTF_8))));
            files.put(attachment.getKey(), file);
        }
        PDEmbeddedFilesNameTreeNode tree = new PDEmbeddedFilesNameTreeNode();
        tree.setNames(files);
        PDDocumentNameDictionary names = new PDDocumentNameDictionary(document.getDocumentCatalog());
        names.setEmbeddedFiles(tree);
        document.getDocumentCatalog().setNames(names);
    }

    /** Paints each plot straight onto the page, so that it stays sharp and needs no font of the operating system. */
    private final class Figures implements FSObjectDrawerFactory {
        @Override
        public boolean isReplacedObject(Element element) {
            return element.hasAttribute("data-figure");
        }

        @Override
        public FSObjectDrawer createDrawer(Element element) {
            Plot plot = plots.get(Integer.parseInt(element.getAttribute("data-figure")));
            return (object, x, y, width, height, device, context, dotsPerPixel) -> {
                double pixels = width / dotsPerPixel;
                device.drawWithGraphics(
                        (float) x, (float) y, (float) pixels, (float) (height / dotsPerPixel), surface -> {
                            surface.scale(pixels / plot.width(), pixels / plot.width());
                            plot.paint(surface);
                        });
                return Map.of();
            };
        }
    }
}
