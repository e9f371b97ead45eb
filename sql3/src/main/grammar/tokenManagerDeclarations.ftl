/** The text before the closing tag of a dollar quote. The token's position stays the opening tag. */
String readUpTo(String tag) {
    final StringBuilder text = new StringBuilder();
    try {
        while (text.indexOf(tag, text.length() - tag.length()) < 0) {
            text.append(input_stream.readChar());
        }
    } catch (java.io.IOException e) {
        throw new TokenMgrError("unclosed " + tag, TokenMgrError.LEXICAL_ERROR);
    }
    return text.substring(0, text.length() - tag.length());
}
