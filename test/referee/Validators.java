import com.thaiopensource.util.PropertyMapBuilder;
import com.thaiopensource.validate.ValidateProperty;
import com.thaiopensource.validate.ValidationDriver;
import com.thaiopensource.validate.prop.rng.RngProperty;
import com.thaiopensource.validate.rng.CompactSchemaReader;
import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Xerces and Jing in one process. Each line of input has a schema and its documents, with tabs between them. Each line
 * of output has 1 or 0 for each document, or "-" if the schema does not load.
 */
public class Validators {
  interface Check {
    boolean takes(File document) throws Exception;
  }

  static final DefaultHandler STRICT = new DefaultHandler() {
    @Override
    public void error(SAXParseException fault) throws SAXException {
      throw fault;
    }
  };

  static Check load(File schema) throws Exception {
    if (schema.getName().endsWith(".xsd")) {
      Validator validator = SchemaFactory.newDefaultInstance().newSchema(schema).newValidator();
      return document -> {
        validator.validate(new StreamSource(document));
        return true;
      };
    }
    if (schema.getName().endsWith(".dtd")) {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setValidating(true);
      SAXParser parser = factory.newSAXParser();
      return document -> {
        parser.parse(document, STRICT);
        return true;
      };
    }
    PropertyMapBuilder properties = new PropertyMapBuilder();
    properties.put(ValidateProperty.ERROR_HANDLER, new DefaultHandler());
    RngProperty.CHECK_ID_IDREF.add(properties);
    ValidationDriver jing = new ValidationDriver(properties.toPropertyMap(), CompactSchemaReader.getInstance());
    if (!jing.loadSchema(ValidationDriver.fileInputSource(schema))) throw new SAXException();
    return document -> jing.validate(ValidationDriver.fileInputSource(document));
  }

  static String verdicts(String[] files) throws Exception {
    Check check;
    try {
      check = load(new File(files[0]));
    } catch (SAXException refusal) {
      return "-";
    }
    StringBuilder line = new StringBuilder();
    for (int i = 1; i < files.length; i++) {
      try {
        line.append(check.takes(new File(files[i])) ? '1' : '0');
      } catch (SAXException refusal) {
        line.append('0');
      }
    }
    return line.toString();
  }

  public static void main(String[] arguments) throws Exception {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) System.out.println(verdicts(line.split("\t")));
  }
}
