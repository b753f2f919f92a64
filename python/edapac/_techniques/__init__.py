"""The techniques of Velleman and Hoaglin's *ABCs of EDA*, a folder each."""
