/** Tables of numbers in CSV, as instruments, spreadsheets and people write them. */
package io.flankwatch.files.table;
