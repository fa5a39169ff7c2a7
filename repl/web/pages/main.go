// Pages writes the lessons, the examples and the manual for the site. cmd/internal/site runs it.
package main

func main() {}
