package org.shapeseek.cli.print;

/** How rows print. */
public enum OutputFormat {
    TABLE,
    JSON,
    JSONL,
    CSV
}
