# Writes the made-up datasets of ../files as SAS transport files of version 8. Run it in this folder: Rscript make.R
read <- function(name) read.csv(file.path("../files", name), na.strings = "")
for (name in c("dm", "ex", "sv")) haven::write_xpt(read(paste0("sdtm/", name, ".csv")), paste0(name, ".xpt"))

# A name and a label that version 5 has no room for.
ae <- read("sdtm/ae.csv")
names(ae)[names(ae) == "AEDLT"] <- "DOSE_LIMITING_FLAG"
attr(ae$DOSE_LIMITING_FLAG, "label") <- "Whether the safety committee judged the event to be dose-limiting"
haven::write_xpt(ae, "ae.xpt")

# Dates as numbers with a format, as ADaM has them.
adsl <- read("adam/adsl.clean.csv")
adsl$TRTSDT <- as.Date(adsl$TRTSDT)
adsl$LSTVISDT <- as.POSIXct(paste(adsl$LSTVISDT, "14:30"), tz = "UTC")
haven::write_xpt(adsl, "adsl.xpt")
